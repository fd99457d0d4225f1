// Two concentric spheres. The inner one is meshed too if it is `filled`.
SetFactory("OpenCASCADE");
DefineConstant[a = 0.5, b = 1, filled = 0, around = 14];
Sphere(1) = {0, 0, 0, a}; Sphere(2) = {0, 0, 0, b};
BooleanDifference(3) = {Volume{2}; Delete;}{Volume{1};};
Coherence;
inner[] = Abs(Boundary{Volume{1};});
outer[] = Abs(Boundary{Volume{3};});
outer[] -= inner[];
Physical Surface("inner") = {inner[]}; Physical Surface("outer") = {outer[]};
Physical Volume("shell") = {3};
If (filled)
  Physical Volume("core") = {1};
EndIf
Mesh.MeshSizeFromCurvature = around;
Mesh.MeshSizeMax = b;
