<?php

// Stands in for one run of LibreNMS's poller, with Laravel's real query builder on SQLite.
// It prints the state sensors as an alert rule finds them: each name with its severity.

use Illuminate\Database\Capsule\Manager;
use Illuminate\Support\Facades\DB;
use Illuminate\Support\Facades\Facade;

require 'Illuminate/Database/autoload.php';
require __DIR__ . '/common.php';

const SCHEMA = <<<'SQL'
    CREATE TABLE IF NOT EXISTS sensors (
        sensor_id INTEGER PRIMARY KEY AUTOINCREMENT, device_id, poller_type, sensor_class, sensor_type, sensor_index,
        sensor_oid, sensor_descr, sensor_current INTEGER, "group");
    CREATE TABLE IF NOT EXISTS state_indexes (state_index_id INTEGER PRIMARY KEY, state_name UNIQUE);
    CREATE TABLE IF NOT EXISTS state_translations (
        state_index_id INTEGER, state_value INTEGER, state_descr, state_generic_value INTEGER,
        UNIQUE (state_index_id, state_value));
    CREATE TABLE IF NOT EXISTS sensors_to_state_indexes (sensor_id INTEGER, state_index_id INTEGER);
    SQL;

const SENSORS = <<<'SQL'
    SELECT sensor_id AS id, sensor_descr AS name, state_descr AS state, state_generic_value AS severity
    FROM sensors
    LEFT JOIN sensors_to_state_indexes AS link USING (sensor_id)
    LEFT JOIN state_translations AS states
        ON states.state_index_id = link.state_index_id AND state_value = sensor_current
    ORDER BY sensor_id
    SQL;

final class SnmpQuery
{
    private function __construct(private array $options)
    {
    }

    public static function options(array $options): self
    {
        return new self($options);
    }

    public function walk(string $root): object
    {
        return (object) ['raw' => net_snmp_walk($root, $this->options)];
    }
}

function record_sensor_data(array $device, array $sensors): void
{
    foreach ($sensors as $sensor) {
        DB::table('sensors')->where('sensor_id', $sensor['sensor_id'])->update([
            'sensor_current' => $sensor['new_value'],
        ]);
    }
}

$manager = new Manager();
$manager->addConnection(['driver' => 'sqlite', 'database' => $databasePath]);
Facade::setFacadeApplication(['db' => $manager->getDatabaseManager()]);
DB::unprepared(SCHEMA);

poll_devices();
echo json_encode(DB::select(SENSORS));
