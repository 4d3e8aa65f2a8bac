/** Finds secrets and personal data in names, text and URLs, and replaces them with markers. */
@NullMarked
package io.tracekit.redaction;

import org.jspecify.annotations.NullMarked;
