<?php
// Cached searches are transients, which expire by themselves.

defined( 'WP_UNINSTALL_PLUGIN' ) || exit;

delete_option( 'mbb_widgets' );
