using ApplianceAgent.Model;

namespace ApplianceAgent.Hal.Polling;

/// <summary>What a kind or the joiner must still know after a restart. A reload wipes it. Thread-safe.</summary>
internal sealed class Notebook
{
    private readonly Lock _gate = new();
    private volatile List<Note> _notes = [];

    public IReadOnlyList<Note> All => _notes;

    public IEnumerable<Note> Read(string topic) => _notes.Where(note => note.Topic == topic);

    /// <summary>Replaces the notes of one topic.</summary>
    public void Write(string topic, IEnumerable<Note> notes)
    {
        lock (_gate)
        {
            List<Note> all = [.. _notes.Where(note => note.Topic != topic), .. notes];
            _notes = [.. all.OrderBy(note => note.Topic, StringComparer.Ordinal)];
        }
    }

    public void StartWith(IEnumerable<Note> notes)
    {
        lock (_gate)
        {
            _notes = [.. notes];
        }
    }
}
