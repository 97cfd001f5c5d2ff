cmake_minimum_required(VERSION 3.25)
project(diagonals LANGUAGES CXX)

find_package(nearmatch REQUIRED)
nearmatch_add_plugin(diagonals diagonals.cpp)
