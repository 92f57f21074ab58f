module shop {
    requires org.nomdd.choco;
}
