// A channel of 40 by 2 mm, with a plate along its middle and a gate across the upper half.
L = 0.04; H = 0.002;
Point(1) = {0, 0, 0}; Point(2) = {L, 0, 0}; Point(3) = {L, H / 2, 0}; Point(4) = {L, H, 0};
Point(5) = {L / 2, H, 0}; Point(6) = {0, H, 0}; Point(7) = {0, H / 2, 0};
Point(8) = {L / 2, H / 2, 0};
For k In {1 : 7}
  Line(k) = {k, k % 7 + 1};
EndFor
Line(8) = {7, 8}; Line(9) = {8, 3}; Line(10) = {8, 5};
Curve Loop(1) = {1 : 7}; Plane Surface(1) = {1};
Curve{8, 9, 10} In Surface{1};
Physical Curve("inlet") = {6, 7}; Physical Curve("outlet") = {2, 3};
Physical Curve("divider") = {8, 9}; Physical Curve("gate") = {10};
Physical Surface("fluid") = {1};
MeshSize{:} = H / 3;
Mesh.Algorithm = 5;
