module shop {
    requires org.nomdd.ortools;
    requires com.google.protobuf;
}
