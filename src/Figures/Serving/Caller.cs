using System.Collections.Concurrent;

namespace ThzRepro.Figures;

/// <summary>The Python program that has started us, at the other end of two pipes.</summary>
/// <remarks>
/// It sends a <see cref="ServedCall"/>, and reads until the reply: "done" with the results, or "refused" or "failed"
/// with the reason. Before that it may get "say", "note", "warning" and "progress" with a line, "alive", and "ask" with
/// a call of one of its own functions, which it answers. It stops the work by closing its pipe.
/// </remarks>
internal sealed class Caller(Stream input, Stream output) : IDisposable
{
    private readonly BlockingCollection<Message> received = [];
    private readonly MemoryStream held = new();
    private readonly Lock writing = new();
    private readonly Lock asking = new();

    /// <summary>Takes in messages until the pipe closes, which it also does if the caller is killed.</summary>
    public void Listen()
    {
        try
        {
            while (true)
                received.Add(Message.Read(input));
        }
        catch (IOException)
        {
            received.CompleteAdding();
        }
    }

    /// <summary>The next message, or null if the caller has gone.</summary>
    public Message? Receive() => received.TryTake(out var message, Timeout.Infinite) ? message : null;

    /// <summary>Sends a message. Several threads may do so at once.</summary>
    public void Send(Message message)
    {
        try
        {
            lock (writing)
            {
                held.WriteTo(output);
                held.SetLength(0);
                message.Write(output);
            }
        }
        catch (IOException)
        {
            // The caller has gone. Listen notices that too, and the work then stops.
        }
    }

    public void Send(params string[] texts) => Send(new Message(texts, []));

    /// <summary>Sends a message with the next one, so that a short call wakes the caller only once.</summary>
    public void SendSoon(params string[] texts)
    {
        lock (writing)
            new Message(texts, []).Write(held);
    }

    /// <summary>Sends a question, and waits for its answer. Threads take turns.</summary>
    /// <exception cref="OperationCanceledException">The caller has gone.</exception>
    public Message Ask(Message question)
    {
        lock (asking)
        {
            Send(question);
            return Receive() ?? throw new OperationCanceledException();
        }
    }

    public void Dispose()
    {
        received.Dispose();
        held.Dispose();
    }
}
