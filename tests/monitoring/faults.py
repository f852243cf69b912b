"""A faulty appliance, and what the agent says of it."""

from mocks import HEALTHY, add, at, edited

# Each of these means something to a plugin's output, a shell, a template or a format string.
AWKWARD_NAME = 'PSU |a=1 "$x" {{.}} %s'

_AWKWARD_IN_JSON = AWKWARD_NAME.replace('"', '\\"')

FAULTY = edited(
    HEALTHY,
    ('"name": "PSU 2"', f'"name": "{_AWKWARD_IN_JSON}", "status": "critical"'),
    add('"powerOnHours": 14204', '"failing": true'),
    at("1:0:2:0", '"multipathFailed": true'),
    at("3:0:0:0", '"state": "transport-offline"'),
)
ONLY_DEGRADED = edited(HEALTHY, add('"powerOnHours": 14204', '"failing": true'))
ONLY_UNKNOWN = edited(HEALTHY, at("3:0:0:0", '"state": "transport-offline"'))

# These mean something in HTML, XML, SQL or a shell, and PRTG cuts a message off at the number sign.
WITH_MARKUP = edited(HEALTHY, ('"name": "PSU 2"', r'''"name": "<b a=\"'`\">#2 & {{x}} \\", "status": "critical"'''))
