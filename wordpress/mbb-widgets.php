<?php
/**
 * Plugin Name:       MBB Widgets
 * Description:       Property search for your pages: listing cards, a search form and a map, over your own spreadsheet or feed.
 * Version:           {version}
 * Requires at least: 6.1
 * Requires PHP:      7.4
 * License:           MIT
 * Text Domain:       mbb-widgets
 * Update URI:        false
 */

namespace MbbWidgets;

defined( 'ABSPATH' ) || exit;

const PLUGIN_FILE = __FILE__;

require __DIR__ . '/includes/html.php';
require __DIR__ . '/includes/settings.php';
require __DIR__ . '/includes/assets.php';
require __DIR__ . '/includes/widgets.php';
require __DIR__ . '/includes/buying-buddy.php';
require __DIR__ . '/includes/shortcode-attributes.php';
require __DIR__ . '/includes/shortcodes.php';
require __DIR__ . '/includes/server-search.php';
require __DIR__ . '/includes/crawler-links.php';
require __DIR__ . '/includes/details-page.php';
require __DIR__ . '/includes/block.php';
require __DIR__ . '/includes/uploads.php';
require __DIR__ . '/includes/settings-page.php';
