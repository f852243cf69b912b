using AgentX.Wire;
using Microsoft.Extensions.Logging;

namespace AgentX.Session;

/// <summary>Answers Get, GetNext and GetBulk (RFC 2741, 7.2.3).</summary>
internal sealed class ReadResponder(PduWriter reply, ILogger logger)
{
    // No SNMP message is larger, so further repetitions could never reach the manager.
    private const int BulkReplyBytes = 64 * 1024;

    private readonly uint[] _start = new uint[Oid.MaxLength];
    private readonly uint[] _end = new uint[Oid.MaxLength];
    private readonly uint[] _name = new uint[Oid.MaxLength];
    private int _rangeNumber;
    private bool _failureLogged;

    public void Answer(PduHeader request, ref PduReader ranges, MibView view)
    {
        reply.BeginResponse(request);
        _rangeNumber = 0;
        try
        {
            int nonRepeaters = request.Type == PduType.GetBulk ? ranges.ReadUInt16() : int.MaxValue;
            int repetitions = request.Type == PduType.GetBulk ? ranges.ReadUInt16() : 0;
            while (!ranges.AtEnd && _rangeNumber < nonRepeaters)
            {
                AnswerRange(request.Type, ref ranges, view);
                if (reply.Length > PduHeader.MaxPayload)
                {
                    reply.BeginResponse(request, ResponseError.TooBig);
                    return;
                }
            }

            if (!ranges.AtEnd)
            {
                Repeat(ReadRepeaters(ref ranges), repetitions, view);
            }
        }
        catch (Exception error) when (error is not MalformedPduException)
        {
            // A broken column fails on every poll, and one report says it all.
            if (!_failureLogged)
            {
                _failureLogged = true;
                logger.CallbackFailed(error, request.Type);
            }

            reply.BeginResponse(request, ResponseError.General, _rangeNumber);
        }
    }

    private static List<Repeater> ReadRepeaters(ref PduReader ranges)
    {
        Span<uint> start = stackalloc uint[Oid.MaxLength];
        List<Repeater> repeaters = [];
        while (!ranges.AtEnd)
        {
            int length = ranges.ReadOid(start, out bool include);
            repeaters.Add(new Repeater(Oid.Create(start[..length]), include, ranges.ReadOid()));
        }

        return repeaters;
    }

    private void AnswerRange(PduType type, ref PduReader ranges, MibView view)
    {
        _rangeNumber++;
        ReadOnlySpan<uint> start = _start.AsSpan(0, ranges.ReadOid(_start, out bool include));
        ReadOnlySpan<uint> end = _end.AsSpan(0, ranges.ReadOid(_end, out _));
        if (type == PduType.Get)
        {
            reply.WriteVarBind(start, view.Get(start));
        }
        else
        {
            WriteNext(view, start, include, end);
        }
    }

    private void Repeat(List<Repeater> repeaters, int repetitions, MibView view)
    {
        int nonRepeaters = _rangeNumber;
        bool anyFound = true;
        for (int round = 0; round < repetitions && anyFound && (round == 0 || reply.Length < BulkReplyBytes); round++)
        {
            anyFound = false;
            for (int i = 0; i < repeaters.Count && reply.Length < PduHeader.MaxPayload; i++)
            {
                _rangeNumber = nonRepeaters + i + 1;
                (Oid start, bool include, Oid end) = repeaters[i];
                if (WriteNext(view, start.Arcs, include, end.Arcs) is { IsEmpty: false } name)
                {
                    repeaters[i] = new Repeater(Oid.Create(name), Include: false, end);
                    anyFound = true;
                }
            }
        }
    }

    /// <summary>
    /// Writes the range's first variable and returns its name, or writes endOfMibView and returns nothing.
    /// </summary>
    private ReadOnlySpan<uint> WriteNext(MibView view, ReadOnlySpan<uint> start, bool include, ReadOnlySpan<uint> end)
    {
        if (view.Next(start, include) is { } found)
        {
            ReadOnlySpan<uint> name = found.JoinName(_name);
            if (end.IsEmpty || name.SequenceCompareTo(end) < 0)
            {
                reply.WriteVarBind(name, found.Value);
                return name;
            }
        }

        reply.WriteVarBind(start, new SnmpValue(SnmpType.EndOfMibView));
        return [];
    }

    private readonly record struct Repeater(Oid Start, bool Include, Oid End);
}
