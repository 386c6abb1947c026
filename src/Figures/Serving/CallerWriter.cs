using System.Text;

namespace ThzRepro.Figures;

/// <summary>Passes on to the caller what a <see cref="Reporter"/> would show on a terminal.</summary>
internal sealed class CallerWriter(Caller caller) : TextWriter
{
    private const string WarningPrefix = "warning: ";

    public override Encoding Encoding => Encoding.UTF8;

    /// <summary>A reporter ends every line but that of progress.</summary>
    public override void Write(string? value) => caller.Send("progress", value!.Trim());

    public override void WriteLine(string? value)
    {
        var line = value!.TrimStart('\r').TrimEnd();
        if (line.StartsWith(WarningPrefix, StringComparison.Ordinal))
            caller.Send("warning", line[WarningPrefix.Length..]);
        else
            caller.SendSoon("say", line);
    }
}
