// A room of 3 m by 2.5 m, with fine cells above a wire at (0, 0.5): gmsh -2 plume.geo
Point(1) = {-1.5, 0, 0}; Point(2) = {1.5, 0, 0}; Point(3) = {1.5, 2.5, 0}; Point(4) = {-1.5, 2.5, 0};
Line(1) = {1, 2}; Line(2) = {2, 3}; Line(3) = {3, 4}; Line(4) = {4, 1};
Curve Loop(1) = {1, 2, 3, 4};
Plane Surface(1) = {1};
Physical Curve("walls") = {1, 2, 3, 4};
Physical Surface("air") = {1};

// The cells grow along the plume, and faster outside the wedge that it fills.
Field[1] = MathEval;
Field[1].F = "min(0.15, 0.002 + 0.014*abs(y - 0.5) + 0.2*max(0, abs(x) - 0.25*(y - 0.45)))";
Background Field = 1;
Mesh.MeshSizeExtendFromBoundary = 0;
