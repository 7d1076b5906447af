/** What both estimators need before and after a search. */
@NullMarked
package io.epistream.model.estimate.internal.fitting;

import org.jspecify.annotations.NullMarked;
