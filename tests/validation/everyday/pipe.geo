// A round pipe along x, perhaps divided lengthwise by a plate through its axis.
SetFactory("OpenCASCADE");
DefineConstant[R = 1, L = 3, h = 0.5, divided = 0];
e = 1e-3 * R;
Cylinder(1) = {0, 0, 0, L, 0, 0, R};
If (divided)
  Rectangle(10) = {0, -R, 0, L, 2 * R};
  BooleanFragments{Volume{1}; Delete;}{Surface{10}; Delete;}
  Physical Surface("plate") = Surface In BoundingBox{-e, -2 * R, -e, L + e, 2 * R, e};
EndIf
Physical Surface("inlet") = Surface In BoundingBox{-e, -2 * R, -2 * R, e, 2 * R, 2 * R};
Physical Surface("outlet") = Surface In BoundingBox{L - e, -2 * R, -2 * R, L + e, 2 * R, 2 * R};
Physical Volume("fluid") = Volume{:};
MeshSize{:} = h;
Mesh.MeshSizeMax = h;
