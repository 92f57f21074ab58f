/** Checks, cuts, bounds and hints for the no-overlap constraints of a CP-SAT model. */
@org.jspecify.annotations.NullMarked
module org.nomdd.ortools {
    requires static org.jspecify;
    requires transitive org.nomdd;
    requires transitive ortools.java;
    requires com.google.protobuf;

    exports org.nomdd.ortools;
}
