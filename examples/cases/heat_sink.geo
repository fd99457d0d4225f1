// A chip under a sink with four fins, in a box of 60 mm by 50 mm: gmsh -2 heat_sink.geo
SetFactory("OpenCASCADE");
Rectangle(1) = {0, 0, 0, 60, 50};
Rectangle(2) = {18, -2, 0, 10, 2};
Rectangle(3) = {10, 0, 0, 26, 4};
For fin In {0 : 3}
  Rectangle(4 + fin) = {10 + 8*fin, 4, 0, 2, 20};
EndFor
BooleanUnion(8) = {Surface{3}; Delete;}{Surface{4 : 7}; Delete;};
BooleanDifference(9) = {Surface{1}; Delete;}{Surface{8};};
Coherence;                 // so that the parts share their nodes

Physical Surface("chip") = {2};
Physical Surface("sink") = {8};
Physical Surface("air") = {9};
Physical Curve("cold") = Curve In BoundingBox{59, -1, -1, 61, 51, 1};
Mesh.MeshSizeMax = 1.2;
Mesh.ScalingFactor = 1e-3; // the file is in metres
