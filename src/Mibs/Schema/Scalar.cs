using AgentX;

namespace ApplianceAgent.Mibs.Schema;

/// <summary>An object with one value.</summary>
public class Scalar<T>(Oid oid, Syntax<T> syntax)
{
    private protected Oid Oid => oid;

    private protected Syntax<T> Syntax => syntax;

    public MibObject Serve(T value)
    {
        SnmpValue encoded = syntax.Encode(value);
        return MibObject.Scalar(oid, () => encoded);
    }

    /// <summary>For a value that can change between scans.</summary>
    public MibObject ServeLive(Func<T> read) => MibObject.Scalar(oid, () => syntax.Encode(read()));

    public VarBind With(T value) => new(oid.Append(0), syntax.Encode(value));
}

/// <summary>A scalar that the MIB lets be SET.</summary>
public sealed class WritableScalar<T>(Oid oid, Syntax<T> syntax) : Scalar<T>(oid, syntax)
{
    public MibObject Serve(Func<T> read, Func<T, SetPlan> write)
    {
        Func<SnmpValue, Func<T, SetPlan>, SetPlan> check = Syntax.Checker();
        return MibObject.Scalar(Oid, () => Syntax.Encode(read()), value => check(value, write));
    }
}
