using ApplianceAgent.Agent.Commands;

return CommandLine.Run(args);
