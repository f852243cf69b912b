<?php

// A poller module for Observium. It shows the problems that appliance-agent lists as one status indicator, which is
// named after the most severe of them, in the agent's words.
//
// Copy it to includes/polling/ in Observium's folder, and add this to config.php:
//     $config['poller_modules']['appliance-agent'] = 1;

// The poller includes this file once for each device, so it can declare no name.
(new class($device) {
    private const TYPE = 'appliance-agent';

    // Observium polls or deletes a status of any of its three poller types, and leaves one of no type alone.
    private const NO_POLLER_TYPE = '';

    private const ALARM_ACTIVE_DESCRIPTION = '.1.3.6.1.2.1.118.1.2.2.1.11';
    private const ITU_ALARM_ACTIVE_STATS_ENTRY = '.1.3.6.1.2.1.121.1.2.2.1';

    // The instances of ituAlarmActiveStatsEntry that count each state's problems. The most severe state is first.
    private const COUNTS = ['failed' => ['2.0'], 'degraded' => ['3.0', '4.0'], 'unknown' => ['1.0']];

    private const STATES = [
        'ok' => ['value' => 1, 'event' => 'ok'],
        'unknown' => ['value' => 2, 'event' => 'warning'],
        'degraded' => ['value' => 3, 'event' => 'warning'],
        'failed' => ['value' => 4, 'event' => 'alert'],
        'silent' => ['value' => 5, 'event' => 'alert'],
    ];

    // Observium writes a status's name into HTML, templates and rrdtool's commands, and does not always escape it.
    private const SUBSTITUTES = [
        '<' => '(', '>' => ')', '{' => '(', '}' => ')', '"' => '’', "'" => '’', '`' => '’', '\\' => '/',
    ];

    // The name's column holds 255 characters, and this leaves room for our own words around the description.
    private const MAX_DESCRIPTION_LENGTH = 225;

    private array $device;

    public function __construct(array $device)
    {
        $this->device = $device;
    }

    public function poll(): void
    {
        if (($this->device['os_group'] ?? null) !== 'unix') {
            return;
        }

        $counts = $this->readCounts();
        if ($counts === null) {
            // Only a host that once had the agent can miss it.
            if ($this->storedStatus()) {
                $this->record('silent', 'appliance-agent does not answer');
            }
            return;
        }

        $mostSevere = array_key_first(array_filter($counts));
        if ($mostSevere === null) {
            $this->record('ok', 'no problems');
            return;
        }

        $others = array_sum($counts) - 1;
        $description = $this->readNewestDescription($mostSevere);
        $this->record($mostSevere, $others > 0 ? "$description (and $others more)" : $description);
    }

    /** The number of problems in each state, or null if the agent does not answer. */
    private function readCounts(): ?array
    {
        $values = $this->walk(self::ITU_ALARM_ACTIVE_STATS_ENTRY);
        $counts = [];
        foreach (self::COUNTS as $state => $instances) {
            $counts[$state] = 0;
            foreach ($instances as $instance) {
                if (!is_numeric($values[$instance] ?? null)) {
                    return null;
                }
                $counts[$state] += (int) $values[$instance];
            }
        }
        return $counts;
    }

    /** The newest, so that a second failure reaches the event log in words too. */
    private function readNewestDescription(string $state): string
    {
        $oldestFirst = $this->walk(self::ALARM_ACTIVE_DESCRIPTION);
        foreach (array_reverse($oldestFirst) as $octets) {
            $text = $this->asText($octets);
            if (str_starts_with($text, "$state: ")) {
                return $text;
            }
        }

        // The list may be full, or outside snmpd's view.
        return "$state: a problem without a description";
    }

    /** Values by the rest of their OID. Strings come in hexadecimal, so that none can pass for net-snmp's syntax. */
    private function walk(string $root): array
    {
        // With ALARM-MIB loaded, its display hint would turn the strings back into text.
        $output = (string) snmp_walk($this->device, $root, '-OQnx', 'SNMPv2-MIB');
        $variable = '/^' . preg_quote($root) . '\.([\d.]+) = (\d+|"[\dA-F\s]*")$/m';
        preg_match_all($variable, $output, $matches);
        return array_combine($matches[1], $matches[2]);
    }

    private function asText(string $octets): string
    {
        $digits = preg_replace('/[^\dA-F]/', '', $octets);
        $text = substr((string) hex2bin($digits), 0, self::MAX_DESCRIPTION_LENGTH);

        // Some other characters, such as a curly double quote, make Observium send an empty notification.
        $ascii = preg_replace('/[^ -~]/', '?', $text);
        return strtr($ascii, self::SUBSTITUTES);
    }

    private function record(string $state, string $summary): void
    {
        $previous = $this->storedStatus() ?: $this->addStatus();
        $isIgnored = $previous['status_ignore'] || $previous['status_disable'];
        $event = $isIgnored ? 'ignore' : self::STATES[$state]['event'];
        $now = time();
        $changes = [
            'status_descr' => "Storage: $summary",
            'status_name' => $state,
            'status_value' => self::STATES[$state]['value'],
            'status_event' => $event,
            'status_polled' => $now,
            'status_last_change' => $state === $previous['status_name'] ? $previous['status_last_change'] : $now,
        ];
        dbUpdate($changes, 'status', '`status_id` = ?', [$previous['status_id']]);

        $status = array_merge($previous, $changes);
        if ($status['status_descr'] !== $previous['status_descr']) {
            $this->log($status);
        }
        $this->graph($status);
        $this->checkAlerts($status);
    }

    private function storedStatus(): ?array
    {
        $query = 'SELECT * FROM `status` WHERE `device_id` = ? AND `status_type` = ?';
        return dbFetchRow($query, [$this->device['device_id'], self::TYPE]) ?: null;
    }

    private function addStatus(): array
    {
        $status = [
            'device_id' => $this->device['device_id'],
            'poller_type' => self::NO_POLLER_TYPE,
            'status_type' => self::TYPE,
            'status_index' => 'health',
            'status_oid' => self::ITU_ALARM_ACTIVE_STATS_ENTRY,
            'entPhysicalClass' => 'storage',
        ];
        dbInsert($status, 'status');

        // Otherwise no alert checker would know of it until the next discovery.
        update_alert_tables();
        return $this->storedStatus();
    }

    private function log(array $status): void
    {
        $severity = $GLOBALS['config']['entity_events'][$status['status_event']]['severity'] ?? 'informational';
        log_event($status['status_descr'], $this->device, 'status', $status['status_id'], $severity);
    }

    private function graph(array $status): void
    {
        $file = get_status_rrd($this->device, $status);
        rrdtool_create($this->device, $file, 'DS:status:GAUGE:600:0:U');
        rrdtool_update($this->device, $file, "N:{$status['status_value']}");
    }

    /** With the metrics that an alert checker may test on any status. */
    private function checkAlerts(array $status): void
    {
        check_entity('status', $status, [
            'status_value' => $status['status_value'],
            'status_name' => $status['status_name'],
            'status_name_uptime' => $status['status_polled'] - $status['status_last_change'],
            'status_event' => $status['status_event'],
        ]);
    }
})->poll();
