// The channel and cylinder of Schafer and Turek (1996), with curved cells: gmsh -2 cylinder.geo
near = 0.008; // cell widths at the cylinder, at the inlet and at the outlet
inlet = 0.04;
outlet = 0.08;

Point(1) = {0, 0, 0, inlet};
Point(2) = {2.2, 0, 0, outlet};
Point(3) = {2.2, 0.41, 0, outlet};
Point(4) = {0, 0.41, 0, inlet};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};

Point(5) = {0.2, 0.2, 0};
Point(6) = {0.25, 0.2, 0, near};
Point(7) = {0.2, 0.25, 0, near};
Point(8) = {0.15, 0.2, 0, near};
Point(9) = {0.2, 0.15, 0, near};
Circle(5) = {6, 5, 7}; Circle(6) = {7, 5, 8}; Circle(7) = {8, 5, 9}; Circle(8) = {9, 5, 6};

Curve Loop(1) = {1:4};
Curve Loop(2) = {5:8};
Plane Surface(1) = {1, 2};

Physical Curve("inlet") = {4};
Physical Curve("outlet") = {2};
Physical Curve("walls") = {1, 3};
Physical Curve("cylinder") = {5:8};
Physical Surface("fluid") = {1};

Mesh.ElementOrder = 2;
