// A rectangle, perhaps with joinable ends, and perhaps cut lengthwise at the height `cut`.
DefineConstant[L = 1, H = 1, h = 0.1, joined = 0, cut = 0];
Point(1) = {0, 0, 0}; Point(2) = {L, 0, 0}; Point(3) = {L, H, 0}; Point(4) = {0, H, 0};
Line(1) = {1, 2}; Line(3) = {4, 3};
If (cut == 0)
  Line(2) = {2, 3}; Line(4) = {1, 4};
  Curve Loop(1) = {1, 2, -3, -4}; Plane Surface(1) = {1};
  left[] = {4}; right[] = {2};
Else
  Point(5) = {0, cut, 0}; Point(6) = {L, cut, 0};
  Line(2) = {2, 6}; Line(4) = {1, 5}; Line(5) = {5, 6}; Line(6) = {6, 3}; Line(7) = {5, 4};
  Curve Loop(1) = {1, 2, -5, -4}; Plane Surface(1) = {1};
  Curve Loop(2) = {5, 6, -3, -7}; Plane Surface(2) = {2};
  left[] = {4, 7}; right[] = {2, 6};
  Physical Curve("cut") = {5};
  Physical Curve("lower_left") = {4};
  Physical Curve("upper_left") = {7};
  Physical Surface("upper") = {2};
EndIf
If (joined)
  Periodic Curve{right[]} = {left[]} Translate{L, 0, 0};
EndIf
Physical Curve("left") = {left[]}; Physical Curve("right") = {right[]};
Physical Curve("bottom") = {1}; Physical Curve("top") = {3};
Physical Surface("lower") = {1};
MeshSize{:} = h;
Mesh.Algorithm = 5; // Delaunay's, whose cells are irregular
