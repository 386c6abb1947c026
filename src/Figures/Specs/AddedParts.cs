namespace ThzRepro.Figures;

/// <summary>
/// The parts that a command line has added. An experiment file may use their names, but never adds any.
/// </summary>
internal sealed record AddedParts(IReadOnlyList<AddedPart> All)
{
    public static AddedParts None { get; } = new([]);

    /// <summary>The built-in settings, and the parts' own parameters.</summary>
    public IEnumerable<Setting> Settings => Setting.All.Concat(OwnSettings);

    private IEnumerable<Setting> OwnSettings => All.SelectMany(part => part.Settings);

    public AddedPart? Find(string name) => All.FirstOrDefault(part => Names.Same(name, part.Name));

    /// <summary>The parts that a point of a plan runs.</summary>
    public IEnumerable<AddedPart> In(Plan plan, int point) =>
        All.Where(part => plan.Points[point].OwnParts.Contains(part.Name));

    /// <summary>Refuses to compute a manifest's figure without its code.</summary>
    /// <exception cref="BadInputException">A part was not given. The message asks for it.</exception>
    public void CheckNoneIsAbsent()
    {
        if (All.FirstOrDefault(part => part.IsAbsent) is { } absent)
            throw absent.AskForCode();
    }

    /// <summary>The built-in or added method with this name.</summary>
    /// <exception cref="BadInputException">There is none.</exception>
    public Method MethodNamed(string name)
    {
        if (Find(name)?.Estimator is { } added)
            return added;

        try
        {
            return Method.Named(name);
        }
        catch (BadInputException refusal)
        {
            var names = string.Join(", ", All.Where(part => part.Estimator is not null).Select(part => part.Name));
            var advice =
                names == "" ? "Code of your own needs --add FILE on the command line." : $"--add gave {names}.";
            throw new BadInputException($"{refusal.Message} {advice}");
        }
    }

    /// <summary>The added or built-in metric with this name.</summary>
    /// <exception cref="BadInputException">There is none.</exception>
    public Metric MetricNamed(string name)
    {
        try
        {
            return Find(name)?.Code.Metric ?? Metric.Named(name);
        }
        catch (BadInputException refusal) when (All.Count > 0)
        {
            throw Explained(refusal, "metric", name);
        }
    }

    /// <summary>The setting with this key, or null. It may be a parameter of added code.</summary>
    public Setting? FindSetting(string key) => Settings.FirstOrDefault(setting => Names.Same(key, setting.Key));

    /// <summary>The setting with this key. If it chooses a step, it takes the names of added code too.</summary>
    /// <exception cref="BadInputException">There is no such setting.</exception>
    public Setting SettingNamed(string key)
    {
        var setting = Setting.Named(key, OwnSettings).Allowing(All.SelectMany(part => part.Choices));
        return All.Count == 0 ? setting : setting with { Parse = ParseOrExplain };

        Func<Configuration, Configuration> ParseOrExplain(string text)
        {
            try
            {
                return setting.Parse(text);
            }
            catch (BadInputException refusal)
            {
                throw Explained(refusal, setting.Key, text);
            }
        }
    }

    // A key may name a part whose function for that step cannot be called, or is missing.
    private BadInputException Explained(BadInputException refusal, string key, string name)
    {
        if (Find(name) is not { } part || StepKind.All.FirstOrDefault(kind => kind.Key == key) is not { } step)
            return refusal;
        return new(
            part.Code.Faults.GetValueOrDefault(key) ?? $"{key} is {name}, which has no function {step.Function}."
        );
    }
}
