/** Lists a library's API, and finds what breaks an earlier listing. Start from {@link org.nomdd.compatibility.Api}. */
@org.jspecify.annotations.NullMarked
package org.nomdd.compatibility;
