<?php

// What the stand-ins for LibreNMS and Observium share. Each is run as: php FILE MODULE DATABASE ADDRESS COMMUNITY

[, $modulePath, $databasePath, $address, $community] = $argv;

// Both lead to the same snmpd. The module must pass over the switch, and bear being included twice.
const DEVICES = [['device_id' => 1, 'os_group' => 'unix'], ['device_id' => 2, 'os_group' => 'cisco']];

set_error_handler(function (int $level, string $message, string $file, int $line): bool {
    throw new ErrorException($message, 0, $level, $file, $line);
}, E_ALL & ~E_DEPRECATED);

/** What net-snmp prints, with no MIB file loaded. */
function net_snmp_walk(string $root, array $options): string
{
    global $address, $community;
    $command = ['snmpbulkwalk', '-v2c', '-c', $community, '-m', '', ...$options, $address, $root];
    return (string) shell_exec(implode(' ', array_map('escapeshellarg', $command)));
}

function poll_devices(): void
{
    foreach (DEVICES as $device) {
        include $GLOBALS['modulePath'];
    }
}
