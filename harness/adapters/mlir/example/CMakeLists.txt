# A team's own `*-opt`, built against an installed sdbm:
#
#     cmake -S . -B build -DCMAKE_PREFIX_PATH="PREFIX;/usr/lib/llvm-19" && cmake --build build
#     build/example-opt --remove-dead-ifs loops.mlir
cmake_minimum_required(VERSION 3.21)
project(example_opt LANGUAGES C CXX)
set(CMAKE_CXX_STANDARD 17)

find_package(MLIR REQUIRED CONFIG)
find_package(sdbm REQUIRED COMPONENTS mlir mlir_accelerate)

add_executable(example-opt example_opt.cpp)
target_compile_options(example-opt PRIVATE -fno-exceptions -fno-rtti)
target_include_directories(example-opt SYSTEM PRIVATE ${LLVM_INCLUDE_DIRS} ${MLIR_INCLUDE_DIRS})
# The first is for the pass. The second makes MLIR's own analyses faster.
target_link_libraries(example-opt PRIVATE sdbm::mlir sdbm::mlir_accelerate
  MLIRAffineAnalysis MLIRAffineTransforms MLIRFuncDialect MLIROptLib)
