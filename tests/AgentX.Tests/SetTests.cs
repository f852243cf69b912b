using System.Collections.Concurrent;

namespace AgentX.Tests;

/// <summary>RFC 2741, 7.2.4 and 7.3.1. A value picks how its variable behaves.</summary>
public abstract class SetTests : IDisposable
{
    private const int Refused = -1, TestThrows = -2, CommitThrows = -3, UndoThrows = -4;

    private readonly ConcurrentQueue<string> _steps = new();
    private readonly ScriptedMaster _master;

    private SetTests(bool bigEndian) => _master = ScriptedMaster.Serving(bigEndian, [.. Sample.Objects, MibObject.Scalar([1, 5], () => SnmpValue.Integer32(0), Plan)]);

    private string Steps => string.Join(", ", _steps);

    [Fact]
    public void Nothing_changes_before_commit_and_cleanup_gets_no_answer()
    {
        Assert.Equal((0, 0), Test(1, 2));
        Assert.Empty(_steps);
        Assert.Empty(_master.Ask(Kind.CommitSet).Values());
        CleanUp();
        Assert.Equal("commit 1, commit 2, cleanup 1, cleanup 2", Steps);
    }

    [Theory]
    [InlineData(Refused, 10)]
    [InlineData(TestThrows, 5)]
    public void The_first_refusal_ends_the_test_with_its_index(int value, int error)
    {
        Assert.Equal((error, 2), Test(1, value, 3));
        Assert.Equal((14, 0), _master.Ask(Kind.CommitSet).Status());
        CleanUp();
        Assert.Equal("cleanup 1", Steps);
    }

    [Theory]
    [InlineData(Sample.Root + ".1.0", 17)]
    [InlineData("1.7.0", 17)]
    [InlineData("1.5.1", 11)]
    public void What_cannot_be_written_is_refused(string name, int error) => Assert.Equal((error, 1), _master.Ask(Kind.TestSet, _master.Body.Integer(name, 1)).Status());

    [Fact]
    public void Undo_takes_commits_back_last_first_and_ends_the_transaction()
    {
        Test(1, 2);
        _master.Ask(Kind.CommitSet);
        Assert.Equal((0, 0), _master.Ask(Kind.UndoSet).Status());
        CleanUp();
        Assert.Equal("commit 1, commit 2, undo 2, undo 1, cleanup 1, cleanup 2", Steps);
    }

    [Fact]
    public void A_failed_commit_names_its_variable_and_only_what_ran_is_undone()
    {
        Test(1, CommitThrows, 3);
        Assert.Equal((14, 2), _master.Ask(Kind.CommitSet).Status());
        Assert.Equal((0, 0), _master.Ask(Kind.UndoSet).Status());
        Assert.StartsWith("commit 1, undo -3, undo 1, cleanup", Steps, StringComparison.Ordinal);
    }

    [Fact]
    public void A_failed_undo_names_its_variable_and_the_rest_is_still_undone()
    {
        Test(1, UndoThrows);
        _master.Ask(Kind.CommitSet);
        Assert.Equal((15, 2), _master.Ask(Kind.UndoSet).Status());
        Assert.Contains("undo 1", _steps);
    }

    [Fact]
    public void Commit_and_undo_without_a_test_fail() =>
        Assert.Equal(((14, 0), (15, 0)), (_master.Ask(Kind.CommitSet).Status(), _master.Ask(Kind.UndoSet).Status()));

    [Fact]
    public void A_phase_that_the_master_sends_again_runs_once()
    {
        Test(1);
        byte[] commit = _master.Request(Kind.CommitSet);
        _master.Write([.. commit, .. commit]);
        Assert.Equal(((0, 0), (0, 0)), (_master.Receive().Status(), _master.Receive().Status()));
        Assert.Equal("commit 1", Steps);
    }

    [Theory]
    [InlineData(false, "cleanup 1")]
    [InlineData(true, "commit 1, undo 1, cleanup 1")]
    public void Losing_the_session_rolls_back(bool committed, string steps)
    {
        Test(1);
        if (committed)
        {
            _master.Ask(Kind.CommitSet);
        }

        _master.OpenSession();
        Wait.Until(() => _steps.Contains("cleanup 1"));
        Assert.Equal(steps, Steps);
    }

    [Fact]
    public void A_column_is_given_its_row_or_the_index_that_has_none()
    {
        _master.Subagent.Publish(new MibView(new MibTable<string>(row => [(uint)row.Length]).Column([1, 6], row => SnmpValue.Text(row), (row, index, _) =>
        {
            _steps.Enqueue($"{row ?? "none"} at {index}");
            return SetPlan.Accept(() => { }, () => { });
        }).Bind(["abc"])), "blue");
        Assert.Equal((0, 0), _master.Ask(Kind.TestSet, _master.Body.Text("blue").Integer("1.6.3", 0).Integer("1.6.4.4", 0), flags: 0x08).Status());
        Assert.Equal("abc at 3, none at 4.4", Steps);
    }

    public void Dispose()
    {
        _master.Dispose();
        GC.SuppressFinalize(this);
    }

    private (int, int) Test(params int[] values) => _master.Ask(Kind.TestSet, values.Aggregate(_master.Body, (body, value) => body.Integer("1.5.0", value))).Status();

    /// <summary>The next answer is the Get's, which shows both that cleanup has run and that it was not answered.</summary>
    private void CleanUp()
    {
        _master.Write(_master.Request(Kind.CleanupSet));
        _master.Ask(Kind.Get, _master.Body.Range("1.5.0"));
    }

    private SetPlan Plan(SnmpValue value) => value.GetInt32() switch
    {
        Refused => SetPlan.Refuse(SetError.WrongValue),
        TestThrows => throw new InvalidOperationException(),
        int number => SetPlan.Accept(
            () => _steps.Enqueue(number == CommitThrows ? throw new IOException() : $"commit {number}"),
            () => _steps.Enqueue(number == UndoThrows ? throw new IOException() : $"undo {number}"),
            () => _steps.Enqueue($"cleanup {number}")),
    };

    public sealed class LittleEndian() : SetTests(false);

    public sealed class BigEndian() : SetTests(true);
}
