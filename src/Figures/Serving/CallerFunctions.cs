namespace ThzRepro.Figures;

/// <summary>Functions that run in the Python program that has called us, with all the state that it has.</summary>
internal sealed class CallerFunctions(string name, IReadOnlyList<Signature> functions, Caller caller) : ICodeHost
{
    public string Name => name;

    public string Place => $"add[\"{name}\"]";

    public string Label => "a function in Python";

    public string? Argument => null;

    /// <summary>A function may read any variable of its program, so no hash could cover it.</summary>
    public string Hash => ICodeHost.NoHash;

    public IReadOnlyList<string> Files => [];

    public OpenedFiles? Opened => null;

    public IReadOnlyList<Signature> Functions => functions;

    public Message Ask(Message request)
    {
        var reply = caller.Ask(request with { Texts = ["ask", name, .. request.Texts] });
        return reply.Failure is { } failure ? throw new AddedCodeException(failure) : reply;
    }

    public void Dispose() { }
}
