using ApplianceAgent.Model;
using static ApplianceAgent.Mibs.FibreChannel.AllianceMib;
using Later = ApplianceAgent.Mibs.FibreChannel.LaterAllianceMib;

namespace ApplianceAgent.Mibs.FibreChannel.Alliance;

/// <summary>connUnitSensorTable.</summary>
internal static class SensorTable
{
    public static TwinTable<ConnUnitSensorEntry, Later.FcConnUnitSensorEntry, UnitSensor> Definition { get; } = new(row => ConnUnitSensorEntry.Index(row.UnitId, row.Index))
    {
        { ConnUnitSensorUnitId, row => row.Id },
        { ConnUnitSensorIndex, Later.FcConnUnitSensorIndex, row => row.Index },
        { ConnUnitSensorName, Later.FcConnUnitSensorName, row => row.Name },
        { ConnUnitSensorStatus, Later.FcConnUnitSensorStatus, row => row.Status },
        { ConnUnitSensorInfo, Later.FcConnUnitSensorInfo, row => row.Place },
        { ConnUnitSensorMessage, Later.FcConnUnitSensorMessage, row => row.Message },
        { ConnUnitSensorType, Later.FcConnUnitSensorType, row => TypeOf(row) },
        { ConnUnitSensorCharacteristic, Later.FcConnUnitSensorCharacteristic, row => CharacteristicOf(row.Part) },
    };

    private static ConnUnitSensorTypeValue TypeOf(UnitSensor row) => row.Part.Kind switch
    {
        PartKind.Fan => ConnUnitSensorTypeValue.Fan,
        PartKind.PowerSupply => ConnUnitSensorTypeValue.PowerSupply,
        PartKind.Ups => ConnUnitSensorTypeValue.Battery,
        _ => row.Shared.Shelf is null ? ConnUnitSensorTypeValue.Board : ConnUnitSensorTypeValue.Enclosure,
    };

    private static ConnUnitSensorCharacteristicValue CharacteristicOf(Part part) => (part.Kind, part.Reading?.Quantity) switch
    {
        (PartKind.Fan, _) => ConnUnitSensorCharacteristicValue.Airflow,
        (PartKind.PowerSupply or PartKind.Ups, _) or (_, Quantity.Watts) => ConnUnitSensorCharacteristicValue.Power,
        (_, Quantity.Celsius) => ConnUnitSensorCharacteristicValue.Temperature,
        (_, Quantity.VoltsDc or Quantity.VoltsAc) => ConnUnitSensorCharacteristicValue.Emf,
        (_, Quantity.Amperes) => ConnUnitSensorCharacteristicValue.CurrentValue,
        _ => ConnUnitSensorCharacteristicValue.Other,
    };
}
