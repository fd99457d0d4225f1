// A disc of radius b about (x, y), with a hole of radius a if that is not zero.
SetFactory("OpenCASCADE");
DefineConstant[a = 0, b = 1, h = 0.1, x = 0, y = 0];
Circle(1) = {x, y, 0, b}; Curve Loop(1) = {1};
If (a > 0)
  Circle(2) = {x, y, 0, a}; Curve Loop(2) = {2};
  Plane Surface(1) = {1, 2};
  Physical Curve("inner") = {2};
Else
  Plane Surface(1) = {1};
EndIf
Physical Curve("outer") = {1};
Physical Surface("ring") = {1};
MeshSize{:} = h;
Mesh.Algorithm = 5;
