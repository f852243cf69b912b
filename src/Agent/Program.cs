using ApplianceAgent.Agent.Commands;

return (int)CommandLine.Run(args);
