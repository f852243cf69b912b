using System.Runtime.InteropServices;
using ApplianceAgent.Devices.Files;

namespace ApplianceAgent.Hal.Polling;

/// <summary>
/// Keeps what was made of some kernel files. Each time, all of those files are read again, but they are decoded again
/// only if one of them has changed. Use it from one thread at a time.
/// </summary>
internal sealed class KeptReading<T>
{
    private (T Value, Question[] Questions, Fingerprint Answers)? _kept;

    private enum Verb : byte
    {
        Read,
        Peek,
        List,
        ReadLink,
    }

    /// <summary>For when something other than the files has changed.</summary>
    public void Forget() => _kept = null;

    /// <param name="decode">It must read only through the folder that it is given, and not keep that.</param>
    public T Read(Attributes folder, Func<Attributes, T> decode)
    {
        if (_kept is { } kept && AskAgain(folder.Files, kept.Questions) == kept.Answers)
        {
            return kept.Value;
        }

        _kept = null;
        Listener listener = new(folder.Files) { Questions = [] };
        T value = decode(folder with { Files = listener });
        _kept = (value, [.. listener.Questions], listener.Answers);
        return value;
    }

    private static Fingerprint AskAgain(ISystemFiles files, Question[] questions)
    {
        Listener listener = new(files);
        foreach ((Verb verb, string path, string name) in questions)
        {
            switch (verb)
            {
                case Verb.Read:
                    listener.Read(path);
                    break;
                case Verb.Peek:
                    listener.Peek(path, name);
                    break;
                case Verb.List:
                    listener.List(path);
                    break;
                case Verb.ReadLink:
                    listener.ReadLink(path);
                    break;
            }
        }

        return listener.Answers;
    }

    private readonly record struct Question(Verb Verb, string Path, string Name = "");

    /// <summary>Passes questions on, and notes what it hears.</summary>
    private sealed class Listener(ISystemFiles files) : ISystemFiles
    {
        /// <summary>Null if they need not be noted.</summary>
        public List<Question>? Questions { get; init; }

        public Fingerprint Answers { get; private set; } = Fingerprint.Empty;

        public byte[]? Read(string path)
        {
            Questions?.Add(new Question(Verb.Read, path));
            byte[]? content = files.Read(path);
            Answers = Answers.With(content is null ? 0 : 1).With(content);
            return content;
        }

        public ReadOnlySpan<byte> Peek(string folder, string name)
        {
            Questions?.Add(new Question(Verb.Peek, folder, name));
            ReadOnlySpan<byte> content = files.Peek(folder, name);
            Answers = Answers.With(content);
            return content;
        }

        public IReadOnlyList<string> List(string path)
        {
            Questions?.Add(new Question(Verb.List, path));
            IReadOnlyList<string> names = files.List(path);
            Answers = Answers.With(names.Count);
            for (int i = 0; i < names.Count; i++)
            {
                Answers = Answers.With(MemoryMarshal.AsBytes(names[i].AsSpan()));
            }

            return names;
        }

        public string? ReadLink(string path)
        {
            Questions?.Add(new Question(Verb.ReadLink, path));
            string? target = files.ReadLink(path);
            Answers = Answers.With(MemoryMarshal.AsBytes(target.AsSpan()));
            return target;
        }
    }
}
