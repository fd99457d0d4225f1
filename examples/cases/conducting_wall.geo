// A unit square of fluid, with a wall a fifth as thick on its left: gmsh -2 conducting_wall.geo
h = 0.04;
Point(1) = {-0.2, 0, 0, 2*h}; Point(2) = {0, 0, 0, h}; Point(3) = {1, 0, 0, h};
Point(4) = {1, 1, 0, h}; Point(5) = {0, 1, 0, h}; Point(6) = {-0.2, 1, 0, 2*h};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 5};
Line(5) = {5, 6}; Line(6) = {6, 1}; Line(7) = {2, 5};
Curve Loop(1) = {1, 7, 5, 6};
Curve Loop(2) = {2, 3, 4, -7};
Plane Surface(1) = {1};
Plane Surface(2) = {2};

Physical Curve("hot") = {6};
Physical Curve("cold") = {3};
Physical Curve("face") = {7};
Physical Surface("wall") = {1};
Physical Surface("air") = {2};
