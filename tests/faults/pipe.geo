// A round pipe along x, three diameters long, with curved cells.
SetFactory("OpenCASCADE");
Cylinder(1) = {0, 0, 0, 3, 0, 0, 0.5};
Physical Volume("water") = {1};
Physical Surface("inlet") = {3};
Physical Surface("outlet") = {2};
Mesh.ElementOrder = 2;
Mesh.MeshSizeMax = 0.25;
