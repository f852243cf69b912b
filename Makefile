# Each target installs what it lacks, with apt or dnf.

# scripts/require puts the SDK in .dotnet where the distribution has none.
export PATH := $(CURDIR)/.dotnet:$(PATH):/usr/sbin:/sbin
export DOTNET_CLI_TELEMETRY_OPTOUT := 1
export DOTNET_NOLOGO := 1
# An MSBuild node that outlives make would hold its output open.
export MSBUILDDISABLENODEREUSE := 1

SOLUTION := ApplianceAgent.sln
AGENT := artifacts/appliance-agent
SOURCES := $(shell find src mibs \( -name bin -o -name obj \) -prune -o -type f -print) $(wildcard *.props) global.json

.PHONY: demo test publish lint lab clean

demo: $(AGENT)
	@scripts/require snmpd snmptrapd snmptable
	@scripts/demo

test: $(AGENT)
	@scripts/require dotnet cc snmpd snmptrapd snmptable smilint sg_vpd python3 centreon centreon-snmp hpasm hpasm-snmp
	@scripts/test

publish: $(AGENT)

$(AGENT): $(SOURCES)
	@scripts/require dotnet clang zlib
	dotnet publish src/Agent --configuration Release --use-current-runtime --output artifacts/publish
	@# A running agent keeps its old file.
	cp --remove-destination artifacts/publish/appliance-agent $(AGENT)
	find artifacts/publish -name '*.so' -exec cp --remove-destination {} artifacts \;

lint:
	@scripts/require dotnet smilint shellcheck
	dotnet build $(SOLUTION)
	@# The build has run the analyzers and the style rules, so only the layout is left.
	dotnet format whitespace --folder --verify-no-changes --include src tests --exclude '**/obj'
	scripts/lint-mibs
	shellcheck .ci/run $$(grep -lr '^#!/.*bash' scripts tests/lab)

lab: $(AGENT)
	@scripts/require snmptrapd strace python3
	@tests/lab/run

clean:
	rm -rf artifacts src/*/bin src/*/obj tests/*/bin tests/*/obj
