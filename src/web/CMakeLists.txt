# The page makes its maps and counts its work with the harness's own code.
set(bench ${PROJECT_SOURCE_DIR}/src/bench)
cjps_add_module(cjps-page worker.ts module.cpp picture.cpp scene.cpp ../c/errors.cpp
                ${bench}/support/shares.cpp ${bench}/workload/obstacles.cpp
                ${bench}/workload/random_queries.cpp ${bench}/workload/synthetic.cpp)
