/** The backtest command. */
@NullMarked
package io.epistream.cli.backtest;

import org.jspecify.annotations.NullMarked;
