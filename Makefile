# Each target installs the tools that it lacks, with apt or dnf, and says so first.

# scripts/require puts the SDK in .dotnet where the distribution has none.
export PATH := $(CURDIR)/.dotnet:$(PATH):/usr/sbin:/sbin
export DOTNET_CLI_TELEMETRY_OPTOUT := 1
export DOTNET_NOLOGO := 1
# An MSBuild node that outlives make would hold its output open.
export MSBUILDDISABLENODEREUSE := 1

SOLUTION := ApplianceAgent.sln
AGENT := artifacts/appliance-agent
NATIVE := $(if $(filter aarch64,$(shell uname -m)),arm64,x64)
PUBLISHED := artifacts/publish-$(NATIVE)
TRIPLE_arm64 := aarch64-linux-gnu
TRIPLE_x64 := x86_64-linux-gnu
SOURCES := $(shell find src mibs \( -name bin -o -name obj \) -prune -o -type f -print) $(wildcard *.props) global.json

.PHONY: demo test test-releases publish install uninstall package packages \
	test-packages test-package-files test-installation test-installation-rpm test-installation-source \
	test-first-hour lint lab lab-zfs lab-check bench bench-beside soak clean

demo: $(AGENT)
	@scripts/require snmpd snmptrapd snmptable
	@scripts/demo

test: $(AGENT)
	@scripts/require dotnet cc git snmpd snmptrapd snmptable snmpsimd smilint sg_vpd python3 \
		centreon centreon-snmp hpasm hpasm-snmp perfdata-parser
	@scripts/test

# ONLY=test_state runs one file of tests/releases. Each release is built once, into artifacts/releases.
RELEASES := $(shell cat tests/releases/commits)
test-releases: $(AGENT)
	@scripts/require dotnet git python3 snmpd snmptable smilint
	for commit in $(RELEASES); do scripts/build-release $$commit || exit; done
	@scripts/test-python tests/releases $(ONLY)

publish: $(AGENT)

$(AGENT): $(PUBLISHED)/appliance-agent
	@# A running agent keeps its old file.
	cp --remove-destination $< $<-broker $(<D)/*.so artifacts

artifacts/publish-%/appliance-agent: $(SOURCES)
	@scripts/require dotnet clang zlib $(if $(filter-out $(NATIVE),$*),cross-$*)
	for project in Broker Agent; do \
		dotnet publish src/$$project --configuration Release --runtime linux-$* --output $(@D) \
			$(if $(filter-out $(NATIVE),$*),-p:ObjCopyName=$(TRIPLE_$*)-objcopy) || exit; \
	done
	@touch $@

PREFIX ?= /usr/local
export PREFIX DESTDIR

# Under sudo, a build would run the compiler as root and leave root's files in the user's clone.
ROOT_IN_A_USERS_CLONE := $(shell [ "$$(id -u)" = 0 ] && [ "$$(stat -c %u .)" != 0 ] && echo yes)
install: $(if $(ROOT_IN_A_USERS_CLONE),,$(PUBLISHED)/appliance-agent)
ifdef ROOT_IN_A_USERS_CLONE
	@$(MAKE) --no-print-directory --question $(PUBLISHED)/appliance-agent || \
		{ echo "The build is missing or out of date. Run 'make publish' without sudo, then this again." >&2; exit 1; }
endif
	@packaging/install $(PUBLISHED)

uninstall:
	@packaging/install --remove

# One package, for this machine.
FORMAT := $(if $(shell command -v apt-get),deb,rpm)
BUILDER_deb := dh
BUILDER_rpm := rpmbuild
INSTALLER_deb := apt
INSTALLER_rpm := dnf
package: $(PUBLISHED)/appliance-agent
	@scripts/require $(BUILDER_$(FORMAT))
	rm -f artifacts/*.$(FORMAT)
	FORMATS=$(FORMAT) packaging/build $(NATIVE)
	@echo Install it with: sudo $(INSTALLER_$(FORMAT)) install ./artifacts/*.$(FORMAT)

packages: artifacts/publish-x64/appliance-agent artifacts/publish-arm64/appliance-agent
	@scripts/require dotnet dh rpmbuild
	rm -f artifacts/*.deb artifacts/*.rpm artifacts/*.nupkg
	packaging/build x64 arm64
	dotnet pack src/AgentX --output artifacts

test-packages: packages $(AGENT)
	@scripts/require git python3 snmpd snmptable snmptrapd lintian rpmlint systemd-analyze qemu-aarch64 yaml \
		cpio promtool prometheus-snmp-exporter php php-database
	@$(MAKE) --no-print-directory --jobs=$(shell nproc) --output-sync=target \
		test-installation test-first-hour test-package-files test-installation-rpm test-installation-source

# These keep one core busy each, and need the packages that "make test-packages" builds.
# The .deb's takes longest, so it starts first, and the others take turns beside it.
test-package-files:
	python3 -B -m unittest discover --verbose --start-directory tests/packages
	/usr/bin/python3 -B -m unittest discover --verbose --start-directory tests/monitoring

test-installation:
	@tests/lab/run install

test-installation-rpm:
	@tests/lab/run install-rpm

test-first-hour:
	@tests/lab/run first-hour

test-installation-source:
	@tests/lab/run install-source

lint:
	@scripts/require dotnet git smilint shellcheck flake8 mypy
	dotnet build $(SOLUTION)
	@# The build has run the analyzers and the style rules, so only the layout is left.
	dotnet format whitespace --folder --verify-no-changes --include src tests --exclude '**/obj'
	scripts/lint-mibs
	scripts/lint-shell
	scripts/lint-python

# ONLY=test_tape runs one file of tests/lab. The lab installs its own packages.
lab: $(AGENT)
	@scripts/require snmptrapd strace python3
	@tests/lab/run $(ONLY)

# The first run builds the ZFS modules.
lab-zfs:
	@$(MAKE) --no-print-directory lab ONLY=test_zfs

# Tests the lab itself, with the device sets of WITH.
WITH := all
lab-check: $(AGENT)
	tools/lab/run --with $(WITH) tools/lab/check

# BESIDE=COMMIT adds a comparison with that commit. It comes first, so that a wrong name fails at once.
bench: $(AGENT) $(if $(BESIDE),bench-beside)
	@scripts/require dotnet python3 snmpd snmptrapd snmptable smilint cc net-snmp-config
	python3 -B tests/soak/bench.py
	scripts/test --filter 'FullyQualifiedName~allocate' --configuration Release
	@cat artifacts/test-results/*.trx | grep -om1 'A steady scan of large allocates [0-9]* MB'

FIRST_RELEASE := $(firstword $(RELEASES))
bench-beside: $(AGENT)
	@scripts/require python3 snmpd snmptable smilint
	earlier=$$(scripts/build-release $(or $(BESIDE),$(FIRST_RELEASE))) && tools/bench/compare-builds "$$earlier" $(AGENT)

MINUTES ?= 30
soak: test lab
	FUZZ_SCALE=20 scripts/test --filter Kind=Fuzz
	python3 -B -m unittest discover --verbose --start-directory tests/soak
	python3 -B tests/soak/soak.py $(MINUTES)
	@tests/lab/run soak_broker

clean:
	rm -rf artifacts src/*/bin src/*/obj tests/*/bin tests/*/obj
