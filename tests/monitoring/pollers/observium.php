<?php

// Stands in for one run of Observium's poller, on SQLite.
// It prints the status indicators, and what the module gave to the event log, the graph and the alert checkers.

require __DIR__ . '/common.php';

const SCHEMA = <<<'SQL'
    CREATE TABLE IF NOT EXISTS status (
        status_id INTEGER PRIMARY KEY, device_id INTEGER, poller_type, status_type, status_index, status_oid,
        entPhysicalClass, status_descr, status_name DEFAULT '', status_value INTEGER, status_event,
        status_polled INTEGER, status_last_change INTEGER, status_ignore DEFAULT 0, status_disable DEFAULT 0)
    SQL;

$database = new PDO("sqlite:$databasePath", options: [PDO::ATTR_DEFAULT_FETCH_MODE => PDO::FETCH_ASSOC]);
$database->exec(SCHEMA);
$seen = ['logged' => [], 'graphed' => [], 'checked' => [], 'checkers_rebuilt' => false];

function query(string $sql, array $values = []): PDOStatement
{
    $statement = $GLOBALS['database']->prepare($sql);
    $statement->execute($values);
    return $statement;
}

function dbFetchRow(string $sql, array $values): array
{
    return query($sql, $values)->fetch() ?: [];
}

function dbInsert(array $row, string $table): void
{
    $columns = implode(', ', array_keys($row));
    $placeholders = implode(', ', array_fill(0, count($row), '?'));
    query("INSERT INTO $table ($columns) VALUES ($placeholders)", array_values($row));
}

function dbUpdate(array $changes, string $table, string $condition, array $values): void
{
    $assignments = implode(', ', array_map(fn (string $column): string => "$column = ?", array_keys($changes)));
    query("UPDATE $table SET $assignments WHERE $condition", [...array_values($changes), ...$values]);
}

function snmp_walk(array $device, string $root, string $options, string $mib): string
{
    return trim(net_snmp_walk($root, [$options]));
}

function log_event(string $text, array $device, string $type, int $id, string $severity): void
{
    $GLOBALS['seen']['logged'][] = $text;
}

function get_status_rrd(array $device, array $status): string
{
    return $status['status_index'];
}

function rrdtool_create(array $device, string $file, string $definition): void
{
    $GLOBALS['seen']['graphed'][$file] = [];
}

function rrdtool_update(array $device, string $file, string $sample): void
{
    $GLOBALS['seen']['graphed'][$file][] = $sample;
}

function update_alert_tables(): void
{
    $GLOBALS['seen']['checkers_rebuilt'] = true;
}

function check_entity(string $type, array $status, array $metrics): void
{
    $GLOBALS['seen']['checked'][] = $metrics['status_event'];
}

poll_devices();
echo json_encode(['statuses' => query('SELECT * FROM status')->fetchAll()] + $seen);
