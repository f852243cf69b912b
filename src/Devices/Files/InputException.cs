namespace ApplianceAgent.Devices.Files;

/// <summary>A file or argument that the user gave cannot be used. The message names the place and the cause.</summary>
public sealed class InputException(string message) : Exception(message);
