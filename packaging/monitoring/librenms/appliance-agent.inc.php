<?php

// A poller module for LibreNMS. It shows the problems that appliance-agent lists as state sensors: one for the
// overall health, and one for each problem, named in the agent's words.
//
// Copy it to includes/polling/ in LibreNMS's folder, and turn it on:
//     lnms config:set --ignore-checks poller_modules.appliance-agent true

use Illuminate\Support\Facades\DB;

// The poller includes this file once for each device, so it can declare no name.
(new class($device) {
    // As a poller type, it keeps LibreNMS's own discovery from deleting the sensors.
    private const TYPE = 'appliance-agent';
    private const HEALTH_INDEX = 'health';

    private const ALARM_ACTIVE_DESCRIPTION = '.1.3.6.1.2.1.118.1.2.2.1.11';
    private const ALARM_ACTIVE_STATS_ACTIVE_CURRENT = '.1.3.6.1.2.1.118.1.2.4.1.1.0';
    private const ITU_ALARM_ACTIVE_STATS_ENTRY = '.1.3.6.1.2.1.121.1.2.2.1';

    // The instances of ituAlarmActiveStatsEntry that count each state's problems. The most severe state is first.
    private const COUNTS = ['failed' => ['2.0'], 'degraded' => ['3.0', '4.0'], 'unknown' => ['1.0']];

    private const OK = 0;
    private const WARNING = 1;
    private const CRITICAL = 2;
    private const SILENT = 'appliance-agent does not answer';

    // The stock rules ignore LibreNMS's own "unknown", so ours is a warning.
    private const STATES = [
        'ok' => ['value' => 1, 'severity' => self::OK],
        'unknown' => ['value' => 2, 'severity' => self::WARNING],
        'degraded' => ['value' => 3, 'severity' => self::WARNING],
        'failed' => ['value' => 4, 'severity' => self::CRITICAL],
        self::SILENT => ['value' => 5, 'severity' => self::CRITICAL],
    ];

    // LibreNMS writes a sensor's name into HTML, templates and rrdtool's commands, and does not always escape it.
    private const SUBSTITUTES = [
        '<' => '(', '>' => ')', '{' => '(', '}' => ')', '"' => '’', "'" => '’', '`' => '’', '\\' => '/',
    ];
    private const MAX_NAME_LENGTH = 255;

    public function __construct(private array $device)
    {
    }

    public function poll(): void
    {
        if (($this->device['os_group'] ?? null) !== 'unix') {
            return;
        }

        $counts = $this->readCounts();
        if ($counts === null) {
            // Only a host that once had the agent can miss it. Its problems stay, since nothing says they ended.
            if ($this->sensor(self::HEALTH_INDEX)->exists()) {
                $this->recordHealth(self::SILENT);
            }

            return;
        }

        $problems = array_sum($counts) > 0 ? $this->readProblems($counts) : [];
        $mostSevere = array_key_first(array_filter($counts));
        $this->recordHealth($mostSevere ?? 'ok');
        $this->recordProblems($problems);
    }

    /** The number of problems in each state, or null if the agent does not answer. */
    private function readCounts(): ?array
    {
        $values = $this->walk(self::ITU_ALARM_ACTIVE_STATS_ENTRY);
        $counts = [];
        foreach (self::COUNTS as $state => $instances) {
            $counts[$state] = 0;
            foreach ($instances as $instance) {
                if (! is_numeric($values[$instance] ?? null)) {
                    return null;
                }
                $counts[$state] += (int) $values[$instance];
            }
        }

        return $counts;
    }

    /** Each problem's state and text, by the index of its sensor. */
    private function readProblems(array $counts): array
    {
        $problems = [];
        $unlisted = $counts;
        foreach ($this->walk(self::ALARM_ACTIVE_DESCRIPTION) as $index => $octets) {
            $text = $this->asText($octets);
            $state = explode(':', $text)[0];
            if (isset($unlisted[$state])) {
                // The rest of the index is a time, which changes with the severity.
                $number = array_slice(explode('.', $index), -1)[0];
                $problems["problem-$number"] = ['state' => $state, 'text' => $text];
                $unlisted[$state]--;
            }
        }

        // The list may be full, or outside snmpd's view.
        foreach ($unlisted as $state => $count) {
            if ($count > 0) {
                $problems["unlisted-$state"] = ['state' => $state, 'text' => "$state: $count without a description"];
            }
        }

        return $problems;
    }

    /** Values by the rest of their OID. Strings come in hexadecimal, so that none can pass for net-snmp's syntax. */
    private function walk(string $root): array
    {
        $output = SnmpQuery::options(['-OQnx'])->walk($root)->raw;
        $variable = '/^' . preg_quote($root) . '\.([\d.]+) = (\d+|"[\dA-F\s]*")$/m';
        preg_match_all($variable, $output, $matches);

        return array_combine($matches[1], $matches[2]);
    }

    private function asText(string $octets): string
    {
        $digits = preg_replace('/[^\dA-F]/', '', $octets);
        $text = mb_scrub((string) hex2bin($digits), 'UTF-8');
        $printable = preg_replace('/\p{C}/u', ' ', $text);

        return mb_substr(strtr($printable, self::SUBSTITUTES), 0, self::MAX_NAME_LENGTH, 'UTF-8');
    }

    private function recordHealth(string $state): void
    {
        if (! $this->sensor(self::HEALTH_INDEX)->exists()) {
            $this->addSensor(self::HEALTH_INDEX, 'Storage health', $state);
        }

        // LibreNMS's own code stores the value, feeds the graph and logs a change.
        $sensor = (array) $this->sensor(self::HEALTH_INDEX)->first();
        $sensor['new_value'] = self::STATES[$state]['value'];
        record_sensor_data($this->device, [$sensor]);
    }

    /** These get no graph, because each problem would leave a file behind. */
    private function recordProblems(array $problems): void
    {
        foreach ($problems as $index => ['state' => $state, 'text' => $text]) {
            if ($this->sensor($index)->exists()) {
                $value = self::STATES[$state]['value'];
                $this->sensor($index)->update(['sensor_descr' => $text, 'sensor_current' => $value]);
            } else {
                $this->addSensor($index, $text, $state);
            }
        }

        $present = [self::HEALTH_INDEX, ...array_keys($problems)];
        $this->sensors()->whereNotIn('sensor_index', $present)->delete();
    }

    /** A sensor without its states would never alert, so both are stored or neither. */
    private function addSensor(string $index, string $name, string $state): void
    {
        $stateIndexId = $this->defineStates();
        DB::transaction(function () use ($index, $name, $state, $stateIndexId): void {
            $sensorId = DB::table('sensors')->insertGetId([
                'device_id' => $this->device['device_id'],
                'poller_type' => self::TYPE,
                'sensor_class' => 'state',
                'sensor_type' => self::TYPE,
                'sensor_index' => $index,
                // LibreNMS's own poller asks for this, and ignores the answer.
                'sensor_oid' => self::ALARM_ACTIVE_STATS_ACTIVE_CURRENT,
                'sensor_descr' => $name,
                'sensor_current' => self::STATES[$state]['value'],
                'group' => 'Storage',
            ]);
            DB::table('sensors_to_state_indexes')->insert([
                'sensor_id' => $sensorId,
                'state_index_id' => $stateIndexId,
            ]);
        });
    }

    /** Tells LibreNMS what the values mean, and returns its number for that. Another poller may be doing the same. */
    private function defineStates(): int
    {
        DB::table('state_indexes')->insertOrIgnore(['state_name' => self::TYPE]);
        $stateIndexId = DB::table('state_indexes')->where('state_name', self::TYPE)->value('state_index_id');
        foreach (self::STATES as $state => ['value' => $value, 'severity' => $severity]) {
            // This form also fills in state_draw_graph, which older versions require and newer ones lack.
            DB::table('state_translations')->insertOrIgnore([
                'state_index_id' => $stateIndexId,
                'state_value' => $value,
                'state_descr' => $state,
                'state_generic_value' => $severity,
            ]);
        }

        return $stateIndexId;
    }

    private function sensors(): Illuminate\Database\Query\Builder
    {
        return DB::table('sensors')->where('device_id', $this->device['device_id'])->where('poller_type', self::TYPE);
    }

    private function sensor(string $index): Illuminate\Database\Query\Builder
    {
        return $this->sensors()->where('sensor_index', $index);
    }
})->poll();
