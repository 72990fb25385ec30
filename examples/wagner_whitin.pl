#!/usr/bin/env perl
# An adapter for `cmils audit`: Wagner and Whitin's dynamic programme, which knows no capacities.
#
#     cmils audit --uncapacitated -- perl examples/wagner_whitin.pl
use strict;
use warnings;
use JSON::PP;
use List::Util qw(sum0);

sub solve {
    my ($instance) = @_;
    my @order_cost = @{ $instance->{order_cost} };
    my @items      = grep { $_->{demand} > 0 } @{ $instance->{items} };

    # $best[$t] is the cheapest plan for all that is due by period $t.
    my @best = ( { cost => 0, orders => [] } );
    for my $t ( 1 .. @order_cost ) {
        $best[$t] = $best[ $t - 1 ] unless grep { $_->{due} == $t } @items;
        for my $s ( 1 .. $t ) {    # the last order, which serves periods $s to $t
            my @served  = grep { $s <= $_->{due} && $_->{due} <= $t } @items;
            my $holding = sum0 map { $_->{demand} * $_->{holding}[ $s - 1 ] } @served;
            my $cost    = $best[ $s - 1 ]{cost} + $order_cost[ $s - 1 ] + $holding;
            next if $best[$t] && $best[$t]{cost} <= $cost;
            $best[$t] = { cost => $cost, orders => [ @{ $best[ $s - 1 ]{orders} }, $s ] };
        }
    }
    return { status => 'optimal', %{ $best[-1] } };
}

$| = 1;    # flush each answer
print encode_json( solve( decode_json($_) ) ), "\n" while <STDIN>;
