/** The contract test for bindings of the SPI, with the seeded cases and the brute-force oracle that it uses. */
@org.jspecify.annotations.NullMarked
package org.nomdd.testkit;
