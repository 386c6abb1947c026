namespace ThzRepro.Figures;

// The commands as the Python package calls them. They take the same arguments, and return what they would write.
internal sealed partial class Tool
{
    /// <summary>Answers calls on the standard input and output, until that input closes.</summary>
    public int Serve(ToolArguments _)
    {
        // The caller is left to the end of the process, since work that a stop has left behind may still use it.
        var caller = new Caller(Console.OpenStandardInput(), Console.OpenStandardOutput());
        Message Answer(ServedCall call, CancellationToken stopCall)
        {
            var toCaller = new Reporter(new CallerWriter(caller), terminal: true)
            {
                KeepNote = line => caller.SendSoon("note", line),
            };
            return new Tool(toCaller, stopCall).Answer(call, caller);
        }

        new Server(caller, Answer).Run(stop);
        return Done;
    }

    private Message Answer(ServedCall call, Caller caller)
    {
        try
        {
            Environment.CurrentDirectory = call.Folder;
            var arguments = new ToolArguments(call.Operands, call.Options) { TrustsAxes = call.TrustsAxes };
            using var added = AddedFiles.Of(call.Code(arguments.Code, caller, reporter.Say, stop), reporter);
            return call.Command switch
            {
                "estimate" => AnswerEstimate(call, arguments, added),
                "design" => AnswerDesign(call),
                "channels" => AnswerChannels(ChannelsOf(arguments, RequestOf(call, arguments, added))),
                "absorption" => Replies.Of(SpectrumOf(arguments).AsVariables()),
                "run" => AnswerRun(arguments, RequestOf(call, arguments, added)),
                "verify" => Replies.Of(Verify(arguments.Operands[0], arguments, RequestOf(arguments, added))),
                "cite" => Replies.Of(CiteCommand.Run(arguments.Operands[0])),
                _ => throw new BadInputException($"There is no command {call.Command}."),
            };
        }
        catch (Exception error)
        {
            var failure = Failure.Of(error)
                ?? new($"This is a fault in {Identity.Product}. Please report it.\n{error}");
            return new([failure.IsBadInput ? "refused" : "failed", failure.Message], []);
        }
        finally
        {
            // Windows cannot delete a folder in which a process works.
            Environment.CurrentDirectory = AppContext.BaseDirectory;
        }
    }

    private static RunRequest RequestOf(ServedCall call, ToolArguments arguments, AddedFiles added) =>
        RequestOf(arguments, added) with
        {
            Unsaved = call.Experiment,
        };

    private Message AnswerEstimate(ServedCall call, ToolArguments arguments, AddedFiles added)
    {
        var settings = call.SettingsBeside(MeasurementFile.Variables, MeasuredEstimation.Keys);
        var request = RequestOf(arguments, added);
        request = request with { SettingChanges = [.. request.SettingChanges, .. settings.Select(Assignment.Parse)] };
        var measurements = new ArraysInMemory(call.Command, call.Arrays);
        return Replies.Of(EstimateOf(measurements, arguments, request));
    }

    private Message AnswerDesign(ServedCall call)
    {
        var settings = call.SettingsBeside(DesignCommand.VariableNames, DesignCommand.Keys);
        var arrays = new ArraysInMemory(call.Command, call.Arrays);
        return Replies.Of(DesignCommand.Run(arrays, settings.ConvertAll(Assignment.Parse), reporter));
    }

    private Message AnswerChannels(ChannelsCommand command)
    {
        var limited = command with { CheckEntries = entries => Replies.CheckSize("H", numbers: 2 * entries) };
        return Replies.Of(limited.Run(reporter, stop));
    }

    private Message AnswerRun(ToolArguments arguments, RunRequest request)
    {
        if (request.WithDiagram)
        {
            var given = arguments.Operands[0];
            var what = request.Figures.Count > 1 ? "several figures" : "a diagram with no table";
            throw new BadInputException(
                $"{given} is {what}, but run returns one figure with its table. The paper's are "
                    + $"{string.Join(", ", PaperFigures.Experiments)}. In a shell, \"thzrepro run {given}\" draws it."
            );
        }

        Message? reply = null;
        var command = RunCommandOf(arguments, request) with
        {
            OnResult = (result, output) => reply = Replies.Of(result, output),
        };
        command.Run(PoolFor(arguments), reporter);
        return reply!;
    }
}
