// Writes the gmsh_* samples, a quarter of the unit cylinder in second order: gmsh gmsh.geo -
Point(1) = {0, 0, 0}; Point(2) = {1, 0, 0}; Point(3) = {0, 1, 0};
Line(1) = {1, 2}; Circle(2) = {2, 1, 3}; Line(3) = {3, 1};
Curve Loop(1) = {1, 2, 3}; Plane Surface(1) = {1};
Transfinite Curve{1, 3} = 2; Transfinite Curve{2} = 3;
parts[] = Extrude {0, 0, 1} { Surface{1}; Layers{1}; };
Physical Volume("fluid", 1) = {parts[1]};
Physical Surface("round wall", 1) = {parts[3]};
Physical Surface("walls", 7) = {parts[2], -parts[3], parts[4]};
Mesh.MeshSizeExtendFromBoundary = 0; Mesh.MeshSizeMax = 10;
Mesh 3; SetOrder 2;
Save "gmsh_medit.mesh";
Mesh.SaveParametric = 1;
Mesh.MshFileVersion = 2.2; Save "gmsh_22.msh";
Mesh.Binary = 1; Save "gmsh_22_binary.msh";
PartitionMesh 2;
Mesh.MshFileVersion = 4.1; Save "gmsh_41_binary.msh";
Mesh.Binary = 0; Save "gmsh_41.msh";
Mesh.MshFileVersion = 4.0; Save "gmsh_40.msh";
