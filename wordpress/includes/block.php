<?php
// The block, and the page that its preview shows.

namespace MbbWidgets;

defined( 'ABSPATH' ) || exit;

const BLOCK          = 'mbb-widgets/widget';
const PREVIEW_ACTION = 'mbb_widgets_preview';

function render_block_attributes( array $attributes, string $wrapper ): string {
	$attributes = array_filter( $attributes, 'is_scalar' );
	$name       = $attributes['widget'] ?? '';
	$attributes += array(
		// The editor keeps a block attribute named `layout` for itself.
		'layout'     => $attributes['cardLayout'] ?? '',
		'listing-id' => $attributes['listingId'] ?? '',
		'inline'     => true,
	);
	return in_array( $name, widget_names(), true ) ? render_widget( $name, $attributes, $wrapper ) : '';
}

function register_block(): void {
	$needs = array( 'wp-block-editor', 'wp-blocks', 'wp-components', 'wp-element', 'wp-i18n', 'wp-url' );
	wp_register_script( 'mbb-widgets-editor', asset_url( 'block/editor.js' ), $needs, asset_version( 'block/editor.js' ), true );
	$render = fn( $attributes ) => render_block_attributes( $attributes, get_block_wrapper_attributes( array( 'class' => 'mbb-widget' ) ) );
	register_block_type( plugin_dir_path( PLUGIN_FILE ) . 'block', array( 'render_callback' => $render ) );
}
add_action( 'init', __NAMESPACE__ . '\register_block' );

function tell_editor_preview_url(): void {
	$query = array( 'action' => PREVIEW_ACTION, '_wpnonce' => wp_create_nonce( PREVIEW_ACTION ) );
	$url   = add_query_arg( $query, admin_url( 'admin-post.php' ) );
	wp_add_inline_script( 'mbb-widgets-editor', 'window.mbbPreviewUrl = ' . wp_json_encode( $url ) . ';', 'before' );
}
add_action( 'enqueue_block_editor_assets', __NAMESPACE__ . '\tell_editor_preview_url' );

/** A document of its own keeps the widgets away from the editor's address, and from each other's searches. */
function print_preview(): void {
	if ( ! current_user_can( 'edit_posts' ) ) {
		wp_die( esc_html__( 'Only those who can edit posts can preview a widget.', 'mbb-widgets' ), 403 );
	}
	check_admin_referer( PREVIEW_ACTION );
	$json   = is_string( $_GET['block'] ?? null ) ? wp_unslash( $_GET['block'] ) : '';
	$widget = render_block_attributes( (array) json_decode( $json, true ), 'class="mbb-widget"' );
	wp_add_inline_style( HANDLE, wp_get_global_stylesheet() . 'html{overflow:hidden}body,.mbb-widget{display:flow-root;margin:0;padding:0}' );
	send_frame_options_header();
	?>
<!doctype html>
<html <?php language_attributes(); ?>>
<head>
	<meta charset="utf-8">
	<title><?php esc_html_e( 'Preview', 'mbb-widgets' ); ?></title>
	<style>body { font-family: system-ui, sans-serif; }</style>
	<?php
	wp_styles()->do_items( HANDLE );
	wp_scripts()->do_items( HANDLE );
	?>
</head>
<body><?php echo $widget; // Escaped where it was built. ?></body>
</html>
	<?php
}
add_action( 'admin_post_' . PREVIEW_ACTION, __NAMESPACE__ . '\print_preview' );
