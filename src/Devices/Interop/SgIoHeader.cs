using System.Runtime.InteropServices;

namespace ApplianceAgent.Devices.Interop;

/// <summary>sg_io_hdr of scsi/sg.h.</summary>
[StructLayout(LayoutKind.Sequential)]
internal unsafe struct SgIoHeader
{
    public const nuint SG_IO = 0x2285;
    public const int SG_DXFER_NONE = -1, SG_DXFER_TO_DEV = -2, SG_DXFER_FROM_DEV = -3;

    public int InterfaceId;
    public int Direction;
    public byte CommandLength;
    public byte MaxSenseLength;
    public ushort IovecCount;
    public uint DataLength;
    public byte* Data;
    public byte* Command;
    public byte* Sense;
    public uint TimeoutMilliseconds;
    public uint Flags;
    public int PackId;
    public void* UserPointer;
    public byte Status;
    public byte MaskedStatus;
    public byte MessageStatus;
    public byte SenseLength;
    public ushort HostStatus;
    public ushort DriverStatus;
    public int Residual;
    public uint DurationMilliseconds;
    public uint Info;
}

/// <summary>sg_scsi_id of scsi/sg.h, of which we read the address.</summary>
[StructLayout(LayoutKind.Sequential, Size = 32)]
internal struct SgScsiId
{
    public const nuint SG_GET_SCSI_ID = 0x2276;

    public uint Host;
    public uint Channel;
    public uint Target;
    public uint Lun;
}
