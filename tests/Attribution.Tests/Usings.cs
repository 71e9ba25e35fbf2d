global using Exceed.Attribution.Analysis;
global using Exceed.Attribution.Fitting;
global using Exceed.Attribution.Noise;
global using Exceed.Attribution.Numerics;
global using Exceed.Attribution.Paths;
global using Exceed.Attribution.Records;
global using Record = Exceed.Attribution.Records.Record;
