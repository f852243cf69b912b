using System.Text.Json.Serialization.Metadata;
using System.Text.RegularExpressions;
using ApplianceAgent.Devices.Files;

namespace ApplianceAgent.Simulation.Mock;

/// <summary>A place in a mock file, and what may stand there. The mock's own types tell that.</summary>
/// <param name="Holder">The object or list that it is in. Null for the whole file.</param>
/// <param name="Value">What it takes. Null if its holder has no such key.</param>
internal sealed partial record MockPlace(JsonTypeInfo? Holder, string Key, JsonTypeInfo? Value)
{
    /// <param name="path">As the serializer gives it, such as $.devices[0].type.</param>
    public static MockPlace Find(JsonTypeInfo root, string path)
    {
        MockPlace place = new(Holder: null, Key: "", root);
        foreach (Match step in Step().Matches(path))
        {
            if (place.Value is not { } holder)
            {
                break;
            }

            string key = step.Groups["key"].Value;
            Type? type = holder.Kind == JsonTypeInfoKind.Object ? PropertyOf(holder, key) : holder.ElementType;
            place = new MockPlace(holder, key, type is null ? null : root.Options.GetTypeInfo(type));
        }

        return place;
    }

    public string ExplainUnknownKey()
    {
        List<string> keys =
        [
            .. from property in Holder?.Properties ?? []
               where property.AssociatedParameter is not null
               select property.Name,
        ];
        string advice = Spelling.Suggest(Spelling.Nearest(Key, keys)) ?? $"The keys here are {string.Join(", ", keys)}";
        return $"unknown key. {advice}";
    }

    public string ExplainWrongValue()
    {
        if (Holder?.KeyType == typeof(int) && !int.TryParse(Key, out _))
        {
            return "the keys here are whole numbers";
        }

        string subject = Holder?.Kind switch
        {
            null => "a mock is",
            JsonTypeInfoKind.Enumerable => "each item of this list is",
            _ => "this key takes",
        };
        return Value?.Kind switch
        {
            null => ExplainUnknownKey(),
            JsonTypeInfoKind.Enumerable => $"{subject} a list in [ ]",
            JsonTypeInfoKind.Object or JsonTypeInfoKind.Dictionary => $"{subject} an object in {{ }}",
            _ => $"{subject} {Describe(Nullable.GetUnderlyingType(Value.Type) ?? Value.Type)}",
        };
    }

    private static Type? PropertyOf(JsonTypeInfo holder, string key) => holder.Properties
        .FirstOrDefault(property => property.Name.Equals(key, StringComparison.OrdinalIgnoreCase))?.PropertyType;

    private static string Describe(Type type) => Type.GetTypeCode(type) switch
    {
        _ when type.IsEnum => $"one of {string.Join(", ", Enum.GetNames(type).Select(InCamelCase))}",
        TypeCode.Boolean => "true or false",
        TypeCode.String => "text in double quotes",
        TypeCode.Byte => $"a whole number from 0 to {byte.MaxValue}",
        TypeCode.UInt16 => $"a whole number from 0 to {ushort.MaxValue}",
        TypeCode.UInt32 => $"a whole number from 0 to {uint.MaxValue}",
        TypeCode.UInt64 => $"a whole number from 0 to {ulong.MaxValue}",
        TypeCode.Int32 => $"a whole number up to {int.MaxValue}",
        _ => "a number",
    };

    private static string InCamelCase(string name) => char.ToLowerInvariant(name[0]) + name[1..];

    [GeneratedRegex(@"\.(?<key>[^.\[]+)|\['(?<key>.*?)'\]|\[(?<key>\d+)\]")]
    private static partial Regex Step();
}
