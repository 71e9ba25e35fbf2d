global using Exceed.Reanalysis.Files;
