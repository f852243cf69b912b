using AgentX.Wire;
using Microsoft.Extensions.Logging;

namespace AgentX.Session;

/// <summary>The four phases of a SET (RFC 2741, 7.2.4 and 7.3.1). The master runs one at a time.</summary>
internal sealed class SetResponder(PduWriter reply, ILogger logger)
{
    private readonly List<SetPlan> _plans = [];
    private uint? _acceptedTransaction;
    private int _commitsBegun;
    private (PduHeader Request, ResponseError Error, int Index) _lastAnswer;

    public void Answer(PduHeader request, ref PduReader body, MibView view)
    {
        // net-snmp sends a PDU again when the answer is late; the phase must not run twice.
        if (request != _lastAnswer.Request)
        {
            (ResponseError error, int index) = request.Type switch
            {
                PduType.TestSet => Test(request.TransactionId, ref body, view),
                PduType.CommitSet => Commit(request.TransactionId),
                _ => Undo(request.TransactionId),
            };
            _lastAnswer = (request, error, index);
        }

        reply.BeginResponse(request, _lastAnswer.Error, _lastAnswer.Index);
    }

    public void Cleanup()
    {
        foreach (SetPlan plan in _plans)
        {
            Run(plan.Cleanup, PduType.CleanupSet);
        }

        _plans.Clear();
        _acceptedTransaction = null;
        _commitsBegun = 0;
        _lastAnswer = default;
    }

    /// <summary>The session ended. A commit that the master never confirmed is taken back (7.3.1).</summary>
    public void Abandon()
    {
        UndoCommits();
        Cleanup();
    }

    private (ResponseError, int) Test(uint transaction, ref PduReader body, MibView view)
    {
        Cleanup();
        List<VarBind> changes = [];
        while (!body.AtEnd)
        {
            changes.Add(body.ReadVarBind());
        }

        foreach (VarBind change in changes)
        {
            var plan = SetPlan.Refuse(SetError.General);
            Run(() => plan = view.TestSet(change), PduType.TestSet);
            if (plan.Error != SetError.None)
            {
                return ((ResponseError)plan.Error, _plans.Count + 1);
            }

            _plans.Add(plan);
        }

        _acceptedTransaction = transaction;
        return default;
    }

    private (ResponseError, int) Commit(uint transaction)
    {
        if (transaction != _acceptedTransaction || _commitsBegun > 0)
        {
            return (ResponseError.CommitFailed, 0);
        }

        foreach (SetPlan plan in _plans)
        {
            _commitsBegun++;
            if (!Run(plan.Commit, PduType.CommitSet))
            {
                return (ResponseError.CommitFailed, _commitsBegun);
            }
        }

        return default;
    }

    private (ResponseError, int) Undo(uint transaction)
    {
        if (transaction != _acceptedTransaction)
        {
            return (ResponseError.UndoFailed, 0);
        }

        int failed = UndoCommits();
        Cleanup();
        return (failed == 0 ? ResponseError.None : ResponseError.UndoFailed, failed);
    }

    /// <summary>
    /// Undoes all that it can, last first. Returns the number of the first variable that failed, or 0.
    /// </summary>
    private int UndoCommits()
    {
        int failed = 0;
        for (; _commitsBegun > 0; _commitsBegun--)
        {
            failed = Run(_plans[_commitsBegun - 1].Undo, PduType.UndoSet) ? failed : _commitsBegun;
        }

        return failed;
    }

    private bool Run(Action? step, PduType phase)
    {
        try
        {
            step?.Invoke();
            return true;
        }
        catch (Exception error)
        {
            logger.CallbackFailed(error, phase);
            return false;
        }
    }
}
