// The gap of a viscometer, between cylinders of radius 1 cm and 2 cm.
SetFactory("OpenCASCADE");
Circle(1) = {0, 0, 0, 0.01};
Circle(2) = {0, 0, 0, 0.02};
Curve Loop(1) = {2};
Curve Loop(2) = {1};
Plane Surface(1) = {1, 2};
Mesh.MeshSizeMax = 0.003;
Physical Curve("bob") = {1};
Physical Curve("cup") = {2};
Physical Surface(1) = {1};
