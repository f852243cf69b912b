using System.Text;

namespace AgentX.Session;

/// <summary>The current view of each context. Reading takes no lock and allocates nothing.</summary>
internal sealed class PublishedViews
{
    private readonly Lock _writeGate = new();
    private volatile (byte[] Context, MibView View)[] _views = [];

    public void Publish(string context, MibView view)
    {
        byte[] name = Encoding.UTF8.GetBytes(context);
        lock (_writeGate)
        {
            _views = [.. _views.Where(entry => !entry.Context.SequenceEqual(name)), (name, view)];
        }
    }

    public MibView For(ReadOnlySpan<byte> context)
    {
        foreach ((byte[] name, MibView view) in _views)
        {
            if (context.SequenceEqual(name))
            {
                return view;
            }
        }

        return MibView.Empty;
    }
}
