# A project outside the tree, which finds the installed package.
cmake_minimum_required(VERSION 3.16)
project(host C Fortran)

find_package(leraybq ${WANTED} REQUIRED)

add_executable(shared host.c)
target_link_libraries(shared leraybq::leraybq)

add_executable(static host.c)
target_link_libraries(static leraybq::static)

add_executable(fortran host.f90 ${leraybq_FORTRAN_CHECKED_SOURCE})
target_link_libraries(fortran leraybq::leraybq)
