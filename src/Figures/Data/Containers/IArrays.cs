namespace ThzRepro.Figures;

/// <summary>Named arrays, which lie in a file or came from a Python program.</summary>
internal interface IArrays
{
    /// <summary>What messages call them, such as the file's path.</summary>
    string Place { get; }

    /// <inheritdoc cref="ArrayFile.Names"/>
    IReadOnlyList<string> Names();

    /// <inheritdoc cref="ArrayFile.NamesWithFields"/>
    IReadOnlyList<string> NamesWithFields();

    /// <inheritdoc cref="ArrayFile.Sizes"/>
    IReadOnlyDictionary<string, ArraySize> Sizes(IReadOnlyCollection<string> wanted);

    /// <summary>Loads those of the wanted variables that are there. A row-major array stays so.</summary>
    IReadOnlyDictionary<string, NumericArray> ReadAsStored(IReadOnlyCollection<string> wanted);
}

/// <summary>The arrays of the file whose path is <paramref name="Place"/>.</summary>
internal sealed record ArraysInFile(string Place) : IArrays
{
    public IReadOnlyList<string> Names() => ArrayFile.Names(Place);

    public IReadOnlyList<string> NamesWithFields() => ArrayFile.NamesWithFields(Place);

    public IReadOnlyDictionary<string, ArraySize> Sizes(IReadOnlyCollection<string> wanted) =>
        ArrayFile.Sizes(Place, wanted);

    public IReadOnlyDictionary<string, NumericArray> ReadAsStored(IReadOnlyCollection<string> wanted) =>
        ArrayFile.ReadAsStored(Place, wanted);
}

/// <summary>Arrays that are already loaded.</summary>
internal sealed record ArraysInMemory(string Place, IReadOnlyDictionary<string, NumericArray> All) : IArrays
{
    public IReadOnlyList<string> Names() => [.. All.Keys];

    public IReadOnlyList<string> NamesWithFields() => Names();

    public IReadOnlyDictionary<string, ArraySize> Sizes(IReadOnlyCollection<string> wanted) =>
        wanted.Where(All.ContainsKey).ToDictionary(name => name, name => All[name].Size);

    public IReadOnlyDictionary<string, NumericArray> ReadAsStored(IReadOnlyCollection<string> wanted) =>
        wanted.Where(All.ContainsKey).ToDictionary(name => name, name => All[name]);
}
