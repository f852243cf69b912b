# packaging/build defines project, published, agent_version, packager and day: the binary is compiled before this runs.
%global debug_package %{nil}
%global _build_id_links none
# It is stripped already, and may be for another architecture.
%global __strip /bin/true
%global __provides_exclude_from ^/usr/lib/%{name}/
# The checks run on the monitoring host, so the appliance needs none of their interpreters.
%global __requires_exclude_from ^/usr/share/%{name}/monitoring/

Name: appliance-agent
Version: %{agent_version}
Release: 1
Summary: SNMP subagent for disks, shelves, tape libraries and FC ports
Group: System/Monitoring
License: LicenseRef-appliance-agent AND MIT
Requires: net-snmp
Requires: net-snmp-utils
Requires(pre): shadow-utils
Requires(post): coreutils
Requires(postun): coreutils

%description
It joins snmpd over AgentX and serves the storage of a Linux machine in
SCSI-MIB, SNIA-SML-MIB, CPQFCA-MIB and their companions, with traps.
It keeps answering while hardware hangs. It only reads from the hardware,
except that it can switch a bay's locate LED, which is off unless configured.

%install
%{project}/packaging/stage %{published} %{buildroot}
gzip -9n %{buildroot}/usr/share/man/man8/%{name}.8
chmod 755 %{buildroot}/usr/lib/%{name}/*.so
mkdir %{buildroot}/usr/sbin
ln -s ../bin/%{name} %{buildroot}/usr/sbin/%{name}
install -D -m 644 %{project}/packaging/copyright %{buildroot}/usr/share/licenses/%{name}/copyright

%pre
getent group %{name} >/dev/null || groupadd --system %{name}
getent passwd %{name} >/dev/null || useradd --system --gid %{name} --home-dir /var/lib/%{name} --shell /sbin/nologin %{name}
getent passwd %{name}-broker >/dev/null || useradd --system --user-group --home-dir / --shell /sbin/nologin %{name}-broker

%post
# Release 0.1.0 has the program in sbin. Where sbin is merged into bin, a packaged link would collide with the program.
[ /usr/sbin -ef /usr/bin ] || ln -sfn ../bin/%{name} /usr/sbin/%{name}
if [ "$1" -eq 1 ]; then
    systemctl daemon-reload >/dev/null 2>&1 || :
    systemctl preset %{name}.service >/dev/null 2>&1 || :
    echo "%{name} is installed. To start it, and let your monitoring system read it and receive its traps, run:"
    echo "  sudo %{name} setup --manager HOST"
fi

%preun
if [ "$1" -eq 0 ]; then
    systemctl disable --now %{name}.service >/dev/null 2>&1 || :
fi

%postun
systemctl daemon-reload >/dev/null 2>&1 || :
if [ "$1" -ge 1 ]; then
    systemctl try-restart %{name}.service >/dev/null 2>&1 || :
else
    # The copies of the switches' credentials.
    rm -rf /run/%{name}-snmp
fi

%files
%license /usr/share/licenses/%{name}
%doc /usr/share/doc/%{name}
%dir /etc/%{name}
%config(noreplace) /etc/%{name}/agent.conf
%dir /etc/snmp/snmpd.conf.d
%config(noreplace) /etc/snmp/snmpd.conf.d/%{name}.conf
/usr/bin/%{name}
%ghost /usr/sbin/%{name}
/usr/lib/%{name}
/usr/lib/modules-load.d/%{name}.conf
/usr/lib/systemd/system/%{name}.service
/usr/lib/systemd/system/%{name}-broker.service
/usr/lib/sysusers.d/%{name}.conf
/usr/share/%{name}
/usr/share/bash-completion/completions/%{name}
/usr/share/man/man8/%{name}.8*

%changelog
* %{day} %{packager} - %{version}-%{release}
- Version %{version}.
